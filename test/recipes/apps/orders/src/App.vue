<template>
  <RouterLink id="settings" to="/settings">Settings</RouterLink>
  <RouterView v-slot="{ Component }">
    <Suspense v-if="Component"><component :is="Component" /></Suspense>
  </RouterView>
</template>
